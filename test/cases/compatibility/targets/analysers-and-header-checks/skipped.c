int skipped;
