int always = 1;
