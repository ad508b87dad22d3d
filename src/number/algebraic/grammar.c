/* Reads an expression by recursive descent. Blanks may stand between any two of its words.
 *
 *     sum      = product { ("+" | "-") product }
 *     product  = signed { ("*" | "/") signed }
 *     signed   = [ "+" | "-" ] power
 *     power    = atom [ ("^" | "**") signed ]
 *     atom     = number | "pi" | [ "sqrt" | "cos" | "sin" | "tan" ] "(" sum ")"
 *
 * The recursion is as deep as the brackets and powers, which TSW_MAX_NESTING limits. */
#include "base/memory.h"
#include "base/options.h"
#include "number/algebraic/term.h"

typedef struct parser {
    tsi_builder builder;
    char *at; /* in a copy of the text, in which a number can be ended for a moment */
    uint32_t nesting;
} parser;

typedef tsw_status rule(parser *p, tsi_term *term);
typedef tsw_status unary(tsi_builder *builder, tsi_term *term);
typedef tsw_status binary(tsi_builder *builder, tsi_term *term, tsi_term *other);

static rule read_sum, read_signed;

static bool take(parser *p, const char *word) {
    p->at += strspn(p->at, " \t");
    const bool found = strncmp(p->at, word, strlen(word)) == 0;
    p->at += found ? strlen(word) : 0;
    return found;
}

/* Finds the end of the number, and leaves the rest to the grammar of numbers. */
static tsw_status read_number(parser *p, tsi_term *term) {
    const bool hex = p->at[0] == '0' && (p->at[1] == 'x' || p->at[1] == 'X');
    char *end = p->at + strspn(p->at, hex ? "0123456789abcdefABCDEFxX." : "0123456789.");
    if (end > p->at && *end != '\0' && strchr(hex ? "pP" : "eE", *end) != NULL) {
        end += 1 + (end[1] == '+' || end[1] == '-');
        end += strspn(end, "0123456789");
    }
    const char after = *end;
    *end = '\0';
    const tsw_status status = tsw_parse(term->value, p->at);
    *end = after;
    p->at = end;
    return status;
}

static tsw_status read_nested(parser *p, tsi_term *term, rule *inner) {
    if (p->nesting == TSW_MAX_NESTING) {
        return TSW_ERR_EXPRESSION_LIMIT;
    }
    p->nesting++;
    const tsw_status status = inner(p, term);
    p->nesting--;
    return status;
}

static tsw_status read_atom(parser *p, tsi_term *term) {
    static const struct {
        const char *name;
        unary *apply;
    } functions[] = {{"sqrt", tsi_term_root},
                     {"cos", tsi_term_cosine},
                     {"sin", tsi_term_sine},
                     {"tan", tsi_term_tangent}};
    if (take(p, "pi")) {
        term->form = TSI_ANGLE_TERM;
        mpq_set_ui(term->value, 1, 1);
        return TSW_OK;
    }
    unary *apply = NULL;
    for (size_t i = 0; i < sizeof functions / sizeof *functions && apply == NULL; i++) {
        apply = take(p, functions[i].name) ? functions[i].apply : NULL;
    }
    if (!take(p, "(")) {
        return apply == NULL ? read_number(p, term) : TSW_ERR_SYNTAX;
    }
    TSI_TRY(read_nested(p, term, read_sum));
    if (!take(p, ")")) {
        return TSW_ERR_SYNTAX;
    }
    return apply != NULL ? apply(&p->builder, term) : TSW_OK;
}

/* Reads a right operand by a rule, applies `first` to it unless that is NULL, and joins it on. */
static tsw_status read_operand(parser *p, tsi_term *term, rule *operand, unary *first,
                               binary *join) {
    tsi_term other;
    tsi_term_init(&other);
    tsw_status status = operand(p, &other);
    if (status == TSW_OK && first != NULL) {
        status = first(&p->builder, &other);
    }
    if (status == TSW_OK) {
        status = join(&p->builder, term, &other);
    }
    tsi_term_clear(&other);
    return status;
}

static tsw_status read_exponent(parser *p, tsi_term *term) {
    return read_nested(p, term, read_signed);
}

static tsw_status read_signed(parser *p, tsi_term *term) {
    const bool negative = !take(p, "+") && take(p, "-");
    TSI_TRY(read_atom(p, term));
    if (take(p, "^") || take(p, "**")) {
        TSI_TRY(read_operand(p, term, read_exponent, NULL, tsi_term_raise));
    }
    return negative ? tsi_term_negate(&p->builder, term) : TSW_OK;
}

static tsw_status read_product(parser *p, tsi_term *term) {
    TSI_TRY(read_signed(p, term));
    for (bool times; (times = take(p, "*")) || take(p, "/");) {
        TSI_TRY(
            read_operand(p, term, read_signed, times ? NULL : tsi_term_invert, tsi_term_multiply));
    }
    return TSW_OK;
}

static tsw_status read_sum(parser *p, tsi_term *term) {
    TSI_TRY(read_product(p, term));
    for (bool plus; (plus = take(p, "+")) || take(p, "-");) {
        TSI_TRY(read_operand(p, term, read_product, plus ? NULL : tsi_term_negate, tsi_term_add));
    }
    return TSW_OK;
}

/* 2024-01-05 and 5/1/2024 are far more likely to be dates than sums or quotients. */
static bool is_date(const char *text) {
    const char separator = text[strspn(text, "0123456789")];
    for (int part = 0; part < 3 && (separator == '-' || separator == '/'); part++) {
        const size_t digits = strspn(text, "0123456789");
        if (digits == 0 || digits > 4 || text[digits] != (part < 2 ? separator : '\0')) {
            return false;
        }
        text += digits + 1;
    }
    return separator == '-' || separator == '/';
}

static void remove_blanks(char *text) {
    for (const char *from = text; (*text = *from) != '\0'; from++) {
        text += *from != ' ' && *from != '\t';
    }
}

static tsw_status read_whole(parser *p, tsi_term *term, tsi_number *number) {
    TSI_TRY(read_sum(p, term));
    if (*p->at != '\0') {
        return TSW_ERR_SYNTAX;
    }
    if (term->form == TSI_ANGLE_TERM) {
        return TSW_ERR_EXPRESSION;
    }
    const int sign = tsi_term_sign(&p->builder, term);
    if (term->form == TSI_RATIONAL_TERM) {
        return tsi_number_from_q(number, term->value);
    }
    *number = tsi_number_from_parts(sign, 0, 0);
    return TSW_OK;
}

tsw_status tsi_expression_parse(tsi_expression **expression, tsi_number *number,
                                tsi_number_field *field, const char *text) {
    *expression = NULL;
    *number = (tsi_number){.mantissa = 0};
    const size_t length = strlen(text);
    /* As for a plain number, there are no blanks around it. */
    if (length == 0 || strchr(" \t", text[0]) || strchr(" \t", text[length - 1]) || is_date(text)) {
        return TSW_ERR_SYNTAX;
    }
    if (length > TSW_MAX_EXPRESSION) {
        return TSW_ERR_EXPRESSION_LIMIT;
    }
    char *copy = tsi_allocate(length + 1, 1);
    if (copy == NULL) {
        return TSW_ERR_MEMORY;
    }
    memcpy(copy, text, length + 1);
    parser p = {.builder.field = field, .at = copy};
    tsi_term term;
    tsi_term_init(&term);
    tsw_status status = read_whole(&p, &term, number);
    if (status == TSW_OK && term.form == TSI_GENERAL_TERM) {
        *expression = tsi_allocate(1, sizeof **expression);
        status = *expression != NULL ? TSW_OK : TSW_ERR_MEMORY;
    }
    if (*expression != NULL) {
        **expression = tsi_term_expression(&p.builder, &term);
        remove_blanks(copy);
        (*expression)->text = copy;
    } else {
        tsi_program_clear(&p.builder.program);
        free(copy);
    }
    tsi_term_clear(&term);
    return status;
}

void tsi_expression_free(tsi_expression *expression) {
    if (expression != NULL) {
        tsi_program_clear(&expression->program);
        free(expression->text);
        free(expression);
    }
}
