export module tide;
import :moon;
export int tides() { return TIDES * days(); }
