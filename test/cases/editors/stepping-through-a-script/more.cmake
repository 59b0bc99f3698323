count(seventy)
set(more yes)
