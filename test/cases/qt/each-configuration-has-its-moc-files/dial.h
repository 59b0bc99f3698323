#include <QObject>
class Dial : public QObject {
  Q_OBJECT
public slots:
#ifdef CHECKED
  void check() {}
#endif
};
