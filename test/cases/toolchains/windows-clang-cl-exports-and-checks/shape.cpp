struct Shape {
  int sides() const;
};
int Shape::sides() const { return 3; }
