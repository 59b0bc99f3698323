# Projects call commands that a module has brought in for itself. GTK 2 is found in a prefix of empty files.
mkdir -p p/lib p/include/atk p/include/gdk-pixbuf p/include/pango p/include/gdk p/include/gtk
(cd p/include && touch glib.h glibconfig.h glib-object.h atk/atk.h gdk-pixbuf/gdk-pixbuf.h cairo.h hb.h pango/pango.h gdk/gdk.h gdkconfig.h gtk/gtk.h)
printf '#define GTK_%s_VERSION (%s)\n' MAJOR 2 MINOR 24 MICRO 33 >p/include/gtk/gtkversion.h
for name in glib-2.0 gobject-2.0 atk-1.0 gdk_pixbuf-2.0 cairo pango-1.0 gio-2.0 gthread-2.0 gmodule-2.0 harfbuzz \
  pangocairo-1.0 pangoft2-1.0 pangoxft-1.0 gdk-x11-2.0 gtk-x11-2.0; do touch p/lib/lib$name.so; done
"$CMAKE" -S . -B b -G Ninja 2>&1 | grep '^@'
