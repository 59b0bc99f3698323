#pragma once
#include <QObject>
#include <QtQml/qqmlregistration.h>

class Dial : public QObject {
  Q_OBJECT
  QML_ELEMENT
};
