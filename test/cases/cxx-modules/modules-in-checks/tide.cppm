export module tide;
export import :moon;
export int height() { return BASE + days(); }
