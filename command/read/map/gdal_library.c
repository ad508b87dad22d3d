/* configure gives TSI_GDAL_LIBRARY, the file that belongs to the headers which it found. */
#include "command/read/map/gdal_library.h"

#include <dlfcn.h>

/* ISO C converts no void * to a pointer to a function, so the bytes are copied. */
static bool find(void *library, void *function, const char *name) {
    void *address = dlsym(library, name);
    memcpy(function, &address, sizeof address);
    return address != NULL;
}

static bool load(fmt_gdal *gdal) {
    static const char *const drivers[] = {"RegisterOGRShape", "RegisterOGRGeoPackage",
                                          "RegisterOGRFlatGeobuf"};
    void *library = dlopen(TSI_GDAL_LIBRARY, RTLD_LAZY | RTLD_LOCAL);
    bool found = library != NULL;
#define FIND(name) found = found && find(library, (void *)&gdal->name, #name);
    FMT_GDAL_FUNCTIONS(FIND)
#undef FIND
    for (size_t i = 0; found && i < sizeof drivers / sizeof *drivers; i++) {
        void (*register_driver)(void) = NULL;
        if (find(library, (void *)&register_driver, drivers[i])) {
            register_driver();
        }
    }
    if (found) {
        gdal->CPLSetErrorHandler(gdal->CPLQuietErrorHandler);
    }
    return found;
}

const fmt_gdal *fmt_gdal_load(const fmt_source *source) {
    static fmt_gdal gdal;
    static bool loaded;
    loaded = loaded || load(&gdal);
    if (!loaded) {
        fmt_source_fail(source, 0,
                        "the file needs GDAL (Debian: libgdal-dev), which did not load: %s",
                        dlerror());
    }
    return loaded ? &gdal : NULL;
}
