#include "ui_dialog.h"
