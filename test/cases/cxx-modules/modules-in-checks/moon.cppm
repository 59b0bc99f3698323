export module tide:moon;
export int days() { return 28; }
