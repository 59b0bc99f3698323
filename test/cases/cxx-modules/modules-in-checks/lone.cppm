export module lone;
