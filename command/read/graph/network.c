/* The store of a drawing. Coordinates stay text until the library reads them. Those that must be
 * computed, such as the end of an edge at a port, are computed in fractions and kept as text too.
 */
#include "command/read/graph/network.h"

typedef struct fmt_id {
    fmt_text text;
    size_t node;
} fmt_id;

static bool append(const fmt_network *network, tsi_array *array, const void *item, size_t size) {
    return tsi_array_append(array, item, 1, size) ||
           io_log_status(network->source->log, TSW_ERR_MEMORY);
}

void fmt_network_clear(fmt_network *network) {
    tsi_array_clear(&network->bytes);
    tsi_array_clear(&network->nodes);
    tsi_array_clear(&network->edges);
    tsi_array_clear(&network->route);
    tsi_array_clear(&network->ids);
}

/* A fmt_text is one more than the string's offset. */
static char *make_room(fmt_network *network, size_t size) {
    if (!tsi_array_reserve(&network->bytes, network->bytes.count + size, 1)) {
        io_log_status(network->source->log, TSW_ERR_MEMORY);
        return NULL;
    }
    return (char *)network->bytes.items + network->bytes.count;
}

static fmt_text keep_written(fmt_network *network, const char *text) {
    const fmt_text kept = network->bytes.count + 1;
    network->bytes.count += strlen(text) + 1;
    return kept;
}

fmt_text fmt_network_keep(fmt_network *network, const char *text, size_t length) {
    char *room = make_room(network, length + 1);
    return room ? keep_written(network, io_text_copy(room, text, length)) : 0;
}

fmt_text fmt_network_keep_q(fmt_network *network, mpq_srcptr value) {
    char *room = make_room(network, mpz_sizeinbase(mpq_numref(value), 10) +
                                        mpz_sizeinbase(mpq_denref(value), 10) + sizeof "-/");
    return room ? keep_written(network, mpq_get_str(room, 10, value)) : 0;
}

const char *fmt_network_text(const fmt_network *network, fmt_text text) {
    return text ? (const char *)network->bytes.items + (text - 1) : "";
}

bool fmt_network_value(mpq_ptr value, const fmt_network *network, fmt_text text, uint64_t line) {
    const char *number = fmt_network_text(network, text);
    const tsw_status status = tsw_parse(value, number);
    return status == TSW_OK || fmt_source_refuse_number(network->source, line, number, status);
}

fmt_text fmt_network_shift(fmt_network *network, fmt_text base, fmt_text scale, fmt_text factor,
                           bool halve, uint64_t line) {
    if (!base || !factor) {
        return base;
    }
    mpq_t sum;
    mpq_t product;
    mpq_inits(sum, product, NULL);
    mpq_set_ui(product, 1, 1);
    fmt_text kept = 0;
    if ((!scale || fmt_network_value(product, network, scale, line)) &&
        fmt_network_value(sum, network, factor, line)) {
        mpq_mul(product, product, sum);
        mpq_div_2exp(product, product, halve);
        if (fmt_network_value(sum, network, base, line)) {
            mpq_add(sum, sum, product);
            kept = fmt_network_keep_q(network, sum);
        }
    }
    mpq_clears(sum, product, NULL);
    return kept;
}

/* XML cannot hold the control character that joins the two, so no node has such an id. */
fmt_text fmt_port_id(fmt_network *network, fmt_text node, fmt_text port) {
    const size_t size =
        strlen(fmt_network_text(network, node)) + strlen(fmt_network_text(network, port)) + 2;
    char *room = make_room(network, size);
    if (room) {
        const size_t length = strlen(fmt_network_text(network, node));
        memcpy(room, fmt_network_text(network, node), length);
        room[length] = '\x1F';
        memcpy(room + length + 1, fmt_network_text(network, port), size - length - 1);
    }
    return room ? keep_written(network, room) : 0;
}

bool fmt_network_add_node(fmt_network *network, const fmt_node *node) {
    return append(network, &network->nodes, node, sizeof *node);
}

bool fmt_network_add_edge(fmt_network *network, const fmt_edge *edge) {
    return append(network, &network->edges, edge, sizeof *edge);
}

bool fmt_network_route(fmt_network *network, fmt_edge *edge, fmt_text x, fmt_text y) {
    if (edge->count == 0) {
        edge->first = network->route.count;
    }
    edge->count += 2;
    return append(network, &network->route, &x, sizeof x) &&
           append(network, &network->route, &y, sizeof y) &&
           network->source->log->status == IO_SUCCESS;
}

/* --- Finding a node by its id --- */

typedef struct named_node {
    const char *id;
    size_t node;
} named_node;

/* Equal ids stay in the order of their nodes. */
static int compare_ids(const void *a, const void *b) {
    const named_node *first = a;
    const named_node *second = b;
    const int order = strcmp(first->id, second->id);
    return order != 0 ? order : (first->node > second->node) - (first->node < second->node);
}

bool fmt_network_index(fmt_network *network, const fmt_node **repeated) {
    const fmt_node *nodes = network->nodes.items;
    const size_t count = network->nodes.count;
    named_node *sorted = calloc(count + 1, sizeof *sorted);
    if (!sorted || !tsi_array_reserve(&network->ids, count, sizeof(fmt_id))) {
        free(sorted);
        return io_log_status(network->source->log, TSW_ERR_MEMORY);
    }
    for (size_t i = 0; i < count; i++) {
        sorted[i] = (named_node){fmt_network_text(network, nodes[i].id), i};
    }
    qsort(sorted, count, sizeof *sorted, compare_ids);
    *repeated = NULL;
    for (size_t i = 0; i < count; i++) {
        ((fmt_id *)network->ids.items)[i] = (fmt_id){nodes[sorted[i].node].id, sorted[i].node};
        if (!*repeated && i > 0 && strcmp(sorted[i - 1].id, sorted[i].id) == 0) {
            *repeated = &nodes[sorted[i].node];
        }
    }
    network->ids.count = count;
    free(sorted);
    return true;
}

const fmt_node *fmt_network_find(const fmt_network *network, const char *id) {
    const fmt_id *ids = network->ids.items;
    for (size_t low = 0, high = network->ids.count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        const int order = strcmp(id, fmt_network_text(network, ids[middle].text));
        if (order == 0) {
            return (const fmt_node *)network->nodes.items + ids[middle].node;
        }
        low = order > 0 ? middle + 1 : low;
        high = order > 0 ? high : middle;
    }
    return NULL;
}
