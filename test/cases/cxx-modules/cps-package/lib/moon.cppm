module tide:moon;
int days() { return 28; }
