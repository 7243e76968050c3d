/* The cuBLAS calls, in the variants that the back end uses; any other variant is a breach. A call
 * that is told to fail first spoils its result, as a kernel that dies midway would. */
#include "standin.h"
#include <math.h>
#include <string.h>

enum { SUCCESS, NOT_INITIALIZED, ALLOC_FAILED = 3, INVALID_VALUE = 7, MAPPING_ERROR = 11,
       EXECUTION_FAILED = 13 };
enum { OP_N = 0, OP_T = 1, UPPER = 1, LEFT = 0, RIGHT = 1, NON_UNIT = 0, HOST_MODE = 0, HANDLES = 64 };

static char handles[HANDLES];

#define AT(a, i, j) a[(i) + (size_t)(j) * ld##a]
#define ON_DEVICE(a, rows, columns) \
  if (!(a = standin_matrix(__func__, a, rows, columns, ld##a))) return INVALID_VALUE
#define EXPECT(condition) if (!standin_require(condition, __func__, #condition)) return INVALID_VALUE
#define ON_HOST(pointer) EXPECT(pointer && !standin_is_device(pointer))
#define ENTER \
  if (!standin_has_context(__func__) || \
      !REQUIRE(handle >= handles && handle < handles + HANDLES && *handle)) return NOT_INITIALIZED
#define MAY_FAIL(call, result, code) if (standin_fails(call)) return *result = NAN, code

static double dot(int length, const double *x, const double *y) {
  double sum = 0;
#pragma omp simd reduction(+ : sum) simdlen(16)
  for (int i = 0; i < length; i++) sum += x[i] * y[i];
  return sum;
}

/* With a beta of zero the old value need not be a number. */
static double scaled(double beta, const double *old) { return beta == 0 ? 0 : beta * *old; }

int cublasCreate_v2(char **handle) {
  if (!standin_has_context(__func__)) return NOT_INITIALIZED;
  if (standin_fails("cublasCreate") || !(*handle = memchr(handles, 0, HANDLES))) return ALLOC_FAILED;
  **handle = 1;
  standin_count("handles", 1);
  return SUCCESS;
}

int cublasDestroy_v2(char *handle) {
  ENTER;
  *handle = 0;
  standin_count("handles", -1);
  return standin_fails("cublasDestroy") ? NOT_INITIALIZED : SUCCESS;
}

int cublasGetPointerMode_v2(char *handle, int *mode) {
  ENTER;
  *mode = HOST_MODE;
  return SUCCESS;
}

int cublasSetMatrix(int rows, int columns, int size, double *a, int lda, double *b, int ldb) {
  EXPECT(standin_has_context(__func__) && size == sizeof(double) && lda > 0 && lda >= rows);
  ON_HOST(a);
  ON_DEVICE(b, rows, columns);
  MAY_FAIL("cublasSetMatrix", b, MAPPING_ERROR);
  for (int j = 0; j < columns; j++) memcpy(&AT(b, 0, j), &AT(a, 0, j), (size_t)rows * size);
  standin_count("elements up", (long)rows * columns);
  standin_count("matrices up", columns > 1);
  return SUCCESS;
}

int cublasGetMatrix(int rows, int columns, int size, double *a, int lda, double *b, int ldb) {
  EXPECT(standin_has_context(__func__) && size == sizeof(double) && ldb > 0 && ldb >= rows);
  ON_HOST(b);
  ON_DEVICE(a, rows, columns);
  MAY_FAIL("cublasGetMatrix", b, MAPPING_ERROR);
  for (int j = 0; j < columns; j++) memcpy(&AT(b, 0, j), &AT(a, 0, j), (size_t)rows * size);
  standin_count("matrices down", columns > 1);
  return SUCCESS;
}

int cublasDsymv_v2(char *handle, int uplo, int n, double *alpha, double *a, int lda, double *x,
                   int incx, double *beta, double *y, int incy) {
  int ldx = n, ldy = n;
  ENTER;
  EXPECT(uplo == UPPER && incx == 1 && incy == 1 && x != y);
  ON_HOST(alpha); ON_HOST(beta);
  ON_DEVICE(a, n, n); ON_DEVICE(x, n, 1); ON_DEVICE(y, n, 1);
  MAY_FAIL("cublasDsymv", y, EXECUTION_FAILED);
  for (int j = 0; j < n; j++) {
    y[j] = scaled(*beta, &y[j]) + *alpha * dot(j + 1, &AT(a, 0, j), x);
    for (int i = 0; i < j; i++) y[i] += *alpha * x[j] * AT(a, i, j);
  }
  return SUCCESS;
}

int cublasDtrsm_v2(char *handle, int side, int uplo, int trans, int diag, int m, int n,
                   double *alpha, double *a, int lda, double *b, int ldb) {
  ENTER;
  EXPECT(side == LEFT && uplo == UPPER && trans == OP_T && diag == NON_UNIT);
  ON_HOST(alpha);
  ON_DEVICE(a, m, m); ON_DEVICE(b, m, n);
  MAY_FAIL("cublasDtrsm", b, EXECUTION_FAILED);
  for (int i = 0; i < m; i++)
    for (int j = 0; j < n; j++)
      AT(b, i, j) = (*alpha * AT(b, i, j) - dot(i, &AT(a, 0, i), &AT(b, 0, j))) / AT(a, i, i);
  return SUCCESS;
}

int cublasDsyrk_v2(char *handle, int uplo, int trans, int n, int k, double *alpha, double *a,
                   int lda, double *beta, double *c, int ldc) {
  ENTER;
  EXPECT(uplo == UPPER && trans == OP_T);
  ON_HOST(alpha); ON_HOST(beta);
  ON_DEVICE(a, k, n); ON_DEVICE(c, n, n);
  MAY_FAIL("cublasDsyrk", c, EXECUTION_FAILED);
  for (int j = 0; j < n; j++)
    for (int i = 0; i <= j; i++)
      AT(c, i, j) = scaled(*beta, &AT(c, i, j)) + *alpha * dot(k, &AT(a, 0, i), &AT(a, 0, j));
  return SUCCESS;
}

int cublasDgemm_v2(char *handle, int transa, int transb, int m, int n, int k, double *alpha,
                   double *a, int lda, double *b, int ldb, double *beta, double *c, int ldc) {
  ENTER;
  EXPECT((transa == OP_N || transa == OP_T) && transb == OP_N && c != a && c != b);
  ON_HOST(alpha); ON_HOST(beta);
  ON_DEVICE(a, transa ? k : m, transa ? m : k); ON_DEVICE(b, k, n); ON_DEVICE(c, m, n);
  MAY_FAIL("cublasDgemm", c, EXECUTION_FAILED);
  for (int j = 0; j < n; j++)
    for (int i = 0; i < m; i++) {
      double sum = transa ? dot(k, &AT(a, 0, i), &AT(b, 0, j)) : 0;
      for (int p = 0; !transa && p < k; p++) sum += AT(a, i, p) * AT(b, p, j);
      AT(c, i, j) = scaled(*beta, &AT(c, i, j)) + *alpha * sum;
    }
  return SUCCESS;
}

int cublasDgeam(char *handle, int transa, int transb, int m, int n, double *alpha, double *a,
                int lda, double *beta, double *b, int ldb, double *c, int ldc) {
  ENTER;
  EXPECT(transa == OP_N && transb == OP_N && (c != a || ldc == lda) && (c != b || ldc == ldb));
  ON_HOST(alpha); ON_HOST(beta);
  ON_DEVICE(a, m, n); ON_DEVICE(b, m, n); ON_DEVICE(c, m, n);
  MAY_FAIL("cublasDgeam", c, EXECUTION_FAILED);
  for (int j = 0; j < n; j++)
    for (int i = 0; i < m; i++)
      AT(c, i, j) = scaled(*alpha, &AT(a, i, j)) + scaled(*beta, &AT(b, i, j));
  return SUCCESS;
}

int cublasDdgmm(char *handle, int side, int m, int n, double *a, int lda, double *x, int incx,
                double *c, int ldc) {
  int ldx = side == LEFT ? m : n;
  ENTER;
  EXPECT((side == LEFT || side == RIGHT) && incx == 1 && (c != a || ldc == lda));
  ON_DEVICE(a, m, n); ON_DEVICE(x, ldx, 1); ON_DEVICE(c, m, n);
  MAY_FAIL("cublasDdgmm", c, EXECUTION_FAILED);
  for (int j = 0; j < n; j++)
    for (int i = 0; i < m; i++) AT(c, i, j) = AT(a, i, j) * x[side == LEFT ? i : j];
  return SUCCESS;
}
