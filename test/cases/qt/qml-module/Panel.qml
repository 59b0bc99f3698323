import QtQml

Dial {}
