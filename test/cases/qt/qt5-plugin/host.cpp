#include <QFile>
#include <QJsonObject>
#include <QtPlugin>
#include <cstdio>

// moc knows this only from the compiler's own macros.
#ifdef __linux__
class Doubler : public QObject {
  Q_OBJECT
  Q_PLUGIN_METADATA(IID "example.doubler" FILE "doubler.json")
};
#endif
#include "host.moc"

int main() {
  QJsonValue version = qt_static_plugin_Doubler().metaData()["MetaData"].toObject()["version"];
  QFile motto(":/of_the_file/motto.txt");
  motto.open(QIODevice::ReadOnly);
  std::printf("version %d, %s", version.toInt(), motto.readAll().data());
}
