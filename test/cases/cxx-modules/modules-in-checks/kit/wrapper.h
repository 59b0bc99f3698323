import std;
