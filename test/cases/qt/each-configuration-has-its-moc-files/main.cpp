#include "dial.h"
#include <QResource>
#include <cstdio>
class Panel : public QObject {
  Q_OBJECT
public slots:
#ifdef QT_NO_DEBUG
  void hurry() {}
#endif
};
int main() {
  std::printf("check %d, hurry %d, resource %d\n", Dial::staticMetaObject.indexOfSlot("check()") >= 0,
              Panel::staticMetaObject.indexOfSlot("hurry()") >= 0, QResource(":/dial.h").isValid());
}
#include "main.moc"
