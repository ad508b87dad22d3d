/* The web page. The picture in it holds every state of the sweep, and the script shows one at a
 * time: it does no geometry of its own. The page may load nothing. */
#include "command/draw/paint.h"
#include <inttypes.h>

static const char head[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none';"
    " style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
    "<style>\n"
    "body { margin: 0 auto; padding: 12px 16px; max-width: 1100px; color: #1f2933;"
    " background: #fff; font: 15px Helvetica, Arial, sans-serif; }\n"
    "nav { display: flex; flex-wrap: wrap; align-items: center; gap: 6px; }\n"
    "button { padding: 7px 13px; border: 1px solid #9aa5b1; border-radius: 6px;"
    " background: #f5f7fa; color: inherit; font: inherit; cursor: pointer; }\n"
    "button:hover { background: #e4e9ee; }\n"
    "button[aria-disabled=true] { opacity: 0.4; cursor: default; }\n"
    "input { flex: 1; min-width: 160px; margin: 0 10px; accent-color: #d5401e; }\n"
    "output { min-width: 9.5em; font-variant-numeric: tabular-nums; }\n"
    "#note { min-height: 1.3em; margin: 10px 0 4px; color: #52606d; }\n"
    "svg { display: block; width: 100%; height: auto; max-height: calc(100vh - 100px); }\n"
    ".sweep:not(.shown) { display: none; }\n"
    "</style>\n<title>";

static const char buttons[] = "</title>\n</head>\n<body>\n<nav aria-label=\"Steps of the sweep\">\n"
                              "<button id=\"first\" title=\"Home\">First</button>\n"
                              "<button id=\"back\" title=\"Left arrow\">&larr; Back</button>\n"
                              "<button id=\"next\" title=\"Right arrow\">Next &rarr;</button>\n"
                              "<button id=\"last\" title=\"End\">Last</button>\n";

static const char script[] =
    "<script>\n"
    "'use strict';\n"
    "const part = id => document.getElementById(id);\n"
    "const states = document.querySelectorAll('g.sweep');\n"
    "const steps = states.length - 1;\n"
    "let now = 0;\n"
    "const goals = {first: () => 0, back: () => Math.max(now - 1, 0),\n"
    "               next: () => Math.min(now + 1, steps), last: () => steps};\n"
    "const keys = {Home: 'first', ArrowLeft: 'back', ArrowRight: 'next', End: 'last'};\n"
    "function show(step) {\n"
    "  states[now].classList.remove('shown');\n"
    "  now = step;\n"
    "  states[now].classList.add('shown');\n"
    "  part('slider').value = now;\n"
    "  part('count').textContent = `step ${now} of ${steps}`;\n"
    "  part('note').textContent = states[now].querySelector('desc').textContent;\n"
    "  for (const id in goals) part(id).setAttribute('aria-disabled', goals[id]() === now);\n"
    "}\n"
    "for (const id in goals) part(id).addEventListener('click', () => show(goals[id]()));\n"
    "part('slider').addEventListener('input', event => show(Number(event.target.value)));\n"
    "document.addEventListener('keydown', event => {\n"
    "  if (event.key in keys && !event.altKey && !event.ctrlKey && !event.metaKey) {\n"
    "    event.preventDefault();\n"
    "    show(goals[keys[event.key]]());\n"
    "  }\n"
    "});\n"
    "show(Number(part('slider').defaultValue));\n"
    "</script>\n</body>\n</html>\n";

void draw_page_begin(io_output *out, const char *title, uint32_t step, uint32_t steps) {
    io_text(out, head);
    pic_xml_text(out, title);
    io_text(out, buttons);
    io_printf(out,
              "<input id=\"slider\" type=\"range\" aria-label=\"Step\" min=\"0\" max=\"%" PRIu32
              "\" value=\"%" PRIu32 "\">\n",
              steps, step);
    io_text(out, "<output id=\"count\"></output>\n</nav>\n<p id=\"note\" aria-live=\"polite\">"
                 "<noscript>Stepping through the sweep needs JavaScript.</noscript></p>\n");
}

void draw_page_end(io_output *out) {
    io_text(out, script);
}
