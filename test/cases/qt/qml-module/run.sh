# Qt's own tools read what AUTOMOC leaves: a QML module registers the types of included and of other moc files, and follows an edit.
# needs: qt6-declarative-dev
types() {
  "$CMAKE" --build b --target gauges_qmltyperegistration >&2 || exit
  echo $(grep -o 'Revisions<[A-Za-z]*>' b/gauges_qmltyperegistrations.cpp | sort)
}
"$CMAKE" -B b -G "$GEN" >&2 || exit
types
sleep 0.05
sed -i 's/Dial/Knob/' dial.h
types
