// Central differences and RK4, for one field in 1D. It is explicit, so short steps suit it:
//
//   cc -O2 examples/solver.c -o solver -lm
//   adrbench audit exec:./solver --expect-order 2 --dt 'h^2/4' --only terms
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void refuse(const char *reason) {
  printf("{\"refuses\": \"%s\"}\n", reason);
  exit(0);
}

// The request is one line of JSON with no spaces between its parts, so a key is found by its text.
static char *after(char *text, const char *key) {
  char *at = strstr(text, key);
  if (!at) refuse("it needs one field in 1D, with dirichlet, neumann or periodic ends");
  return at + strlen(key);
}

// An expression: a number, x, t, the field, an operator's sign, or a function.
typedef struct Node {
  char op;
  double value, (*function)(double);
  struct Node *a, *b;
} Node;

static Node *node(Node given) { return memcpy(malloc(sizeof given), &given, sizeof given); }
static Node *sum(char **at);

static Node *atom(char **at) {
  static const struct { const char *name; double (*function)(double); } known[] = {
      {"(", NULL}, {"sin(", sin}, {"cos(", cos}, {"tan(", tan}, {"exp(", exp}, {"log(", log}, {"sqrt(", sqrt},
      {"sinh(", sinh}, {"cosh(", cosh}, {"tanh(", tanh}, {"atan(", atan}, {"abs(", fabs}, {"erf(", erf}};
  if (isdigit(**at)) return node((Node){.op = '0', .value = strtod(*at, at)});
  for (size_t k = 0; k < sizeof known / sizeof *known; k++) {
    if (strncmp(*at, known[k].name, strlen(known[k].name))) continue;
    *at += strlen(known[k].name);
    Node *inner = sum(at);
    ++*at;
    return k ? node((Node){.op = 'f', .function = known[k].function, .a = inner}) : inner;
  }
  const char *name = *at;
  *at += strcspn(name, "+-*/^()\"");
  if (**at == '(') refuse("it lacks a function that the problem uses");
  if (*at - name > 2 && (*at)[-2] == '_' && (*at)[-1] == 'x') refuse("it has no gradients in a flux");
  return node((Node){.op = *at - name == 1 && strchr("xt", *name) ? *name : 'u'});
}

// Operands of `inner`, joined from the left by any of `signs`.
static Node *chain(char **at, const char *signs, Node *(*inner)(char **), Node *left) {
  while (strchr(signs, **at)) {
    const char op = *(*at)++;
    left = node((Node){.op = op, .a = left, .b = inner(at)});
  }
  return left;
}
static Node *power(char **at) { return chain(at, "^", atom, atom(at)); }
static Node *product(char **at) { return chain(at, "*/", power, power(at)); }
static Node *sum(char **at) { return chain(at, "+-", product, **at == '-' ? node((Node){.op = '0'}) : product(at)); }
static Node *parse(char *text) { return sum(&text); }

static double value(const Node *e, double x, double t, double u) {
  const double a = e->a ? value(e->a, x, t, u) : 0, b = e->b ? value(e->b, x, t, u) : 0;
  switch (e->op) {
    case '+': return a + b;
    case '-': return a - b;
    case '*': return a * b;
    case '/': return a / b;
    case '^': return pow(a, b);
    case 'f': return e->function(a);
    case 'x': return x;
    case 't': return t;
    case 'u': return u;
  }
  return e->value;
}

static int n;
static double from, h;
static Node *flux, *diffusion, *reaction, *source, *data[2];
static char kind[2];

// Cells 1 to n of u, with room for a ghost on each side.
static void slope(double t, double *u, double *out) {
  for (int end = 0; end < 2; end++) {
    const double inner = u[end ? n : 1], g = data[end] ? value(data[end], from + end * n * h, t, 0) : 0;
    u[end ? n + 1 : 0] = kind[end] == 'd' ? 2 * g - inner : kind[end] == 'n' ? inner + h * g : u[end ? 1 : n];
  }
  double before = 0;
  for (int i = 0; i <= n; i++) {
    const double x = from + i * h, mean = (u[i] + u[i + 1]) / 2;
    const double through = value(flux, x, t, mean) - value(diffusion, x, t, mean) * (u[i + 1] - u[i]) / h;
    if (i > 0) out[i] = (before - through) / h + value(reaction, x - h / 2, t, u[i]) + value(source, x - h / 2, t, 0);
    before = through;
  }
}

int main(void) {
  static char request[1 << 22];
  if (!fgets(request, sizeof request, stdin)) return 1;
  n = atoi(after(request, "\"cells\":"));
  const int steps = atoi(after(request, "\"steps\":"));
  const double dt = atof(after(request, "\"dt\":")), start = atof(after(request, "\"time\":["));
  char *bounds = after(request, "\"domain\":{\"x\":["), *field = after(bounds, "\"fields\":{");
  from = strtod(bounds, &bounds);
  h = (strtod(bounds + 1, &bounds) - from) / n;
  if (bounds[1] != '}' || strstr(after(field, "\"initial\":"), "\"initial\":")) refuse("it needs one field in 1D");
  flux = parse(after(field, "\"flux\":[\""));
  diffusion = parse(after(field, "\"diffusion\":\""));
  reaction = parse(after(field, "\"reaction\":\""));
  source = parse(after(field, "\"source\":\""));
  for (int end = 0; end < 2; end++) {
    char *side = after(after(field, "\"boundary\":"), end ? "\"right\":" : "\"left\":");
    kind[end] = side[2];
    if (*side == '{') data[end] = parse(after(side, ":\""));
    if (*side == '{' && !strchr("dn", kind[end])) refuse("it has no such boundary");
  }

  double *u = calloc(4 * (n + 2), sizeof *u), *stage = u + n + 2, *k = stage + n + 2, *next = k + n + 2;
  const Node *initial = parse(after(field, "\"initial\":\""));
  for (int i = 1; i <= n; i++) next[i] = u[i] = value(initial, from + (i - 0.5) * h, start, 0);
  for (int step = 0; step < steps && isfinite(u[1]); step++) {
    static const double c[] = {0, 0.5, 0.5, 1}, b[] = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};
    for (int s = 0; s < 4; s++) {
      for (int i = 1; i <= n; i++) stage[i] = u[i] + c[s] * dt * k[i];
      slope(start + (step + c[s]) * dt, stage, k);
      for (int i = 1; i <= n; i++) next[i] += b[s] * dt * k[i];
    }
    memcpy(u, next, (n + 2) * sizeof *u);
  }

  printf("{\"x\": [");
  for (int i = 1; i <= n; i++) printf("%s%.17g", i > 1 ? ", " : "", from + (i - 0.5) * h);
  printf("], \"fields\": {%.*s: [", (int)strcspn(field, ":"), field);
  for (int i = 1; i <= n; i++) printf("%s%.17g", i > 1 ? ", " : "", u[i]);
  printf("]}}\n");
}
