#pragma once
#include <QObject>
#include <QtQml/qqmlregistration.h>

class Needle : public QObject {
  Q_OBJECT
  QML_ELEMENT
};
