/* A stand-in for libcuda.so.1 and libcublas.so.12 that computes on host memory. It is for one
 * thread at a time. */
#include <stddef.h>
#include <stdint.h>

/* Counts a call, and says whether it was told to fail. */
int standin_fails(const char *call);

/* Records a breach of the documented rules if the condition is false, and returns the condition. */
int standin_require(int condition, const char *call, const char *rule);

void standin_count(const char *counter, long amount);

int standin_has_context(const char *call);

int standin_is_device(const void *pointer);

/* The host memory behind a device matrix, or NULL if no one live allocation holds all of it. */
double *standin_matrix(const char *call, const void *pointer, int rows, int columns, int stride);

#define REQUIRE(condition) standin_require(condition, __func__, #condition)
