/* The driver calls, and the controls of io.qpivot.gpu.StandIn. Device addresses lie outside the
 * process's address space, so reading one as a host pointer crashes. */
#include "standin.h"
#include <jni.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SUCCESS, INVALID_VALUE, OUT_OF_MEMORY, NOT_INITIALIZED, NO_DEVICE = 100, INVALID_DEVICE,
       INVALID_CONTEXT = 201, LAUNCH_FAILED = 719 };
enum { SLOTS = 256, SLOT_BITS = 40, NAME = 64 };
#define DEVICE_BASE (UINT64_C(0x5) << 60)

static struct { char *memory; size_t bytes; } allocations[SLOTS];
static struct { char name[NAME]; long value; } counters[SLOTS];
static char failing[NAME], breach[256];
static long failing_from, failing_until, memory_limit = -1;
static int initialised, primary_context;
static __thread int pushed;

static long *counter(const char *name) {
  int i = 0;
  while (counters[i].name[0] && strcmp(counters[i].name, name)) i++;
  if (!counters[i].name[0]) snprintf(counters[i].name, NAME, "%s", name);
  return &counters[i].value;
}

void standin_count(const char *name, long amount) { *counter(name) += amount; }

int standin_fails(const char *call) {
  long number = ++*counter(call);
  return !strcmp(call, failing) && number >= failing_from && number <= failing_until;
}

int standin_require(int condition, const char *call, const char *rule) {
  if (!condition && !breach[0]) snprintf(breach, sizeof breach, "%s needs %s", call, rule);
  return condition;
}

int standin_has_context(const char *call) {
  return standin_require(pushed > 0 && *counter("contexts") > 0, call, "a current context");
}

int standin_is_device(const void *pointer) { return (uint64_t)pointer >> 60 == DEVICE_BASE >> 60; }

double *standin_matrix(const char *call, const void *pointer, int rows, int columns, int stride) {
  uint64_t slot = ((uint64_t)pointer - DEVICE_BASE) >> SLOT_BITS;
  uint64_t offset = (uint64_t)pointer & ((UINT64_C(1) << SLOT_BITS) - 1);
  size_t elements = rows && columns ? (size_t)(columns - 1) * stride + rows : 0;
  int valid =
      standin_require(rows >= 0 && columns >= 0, call, "sizes of 0 or more") &&
      standin_require(stride >= 1 && stride >= rows, call, "a leading dimension >= the rows") &&
      standin_require(slot < SLOTS && allocations[slot].memory, call, "a live device pointer") &&
      standin_require(offset % sizeof(double) == 0, call, "an aligned pointer") &&
      standin_require(offset + elements * sizeof(double) <= allocations[slot].bytes, call,
                      "a matrix inside its allocation");
  return valid ? (double *)(allocations[slot].memory + offset) : NULL;
}

int cuInit(unsigned flags) {
  if (!REQUIRE(flags == 0)) return INVALID_VALUE;
  if (standin_fails("cuInit")) return NO_DEVICE;
  initialised = 1;
  return SUCCESS;
}

int cuDeviceGet(int *device, int ordinal) {
  if (!REQUIRE(initialised)) return NOT_INITIALIZED;
  if (!REQUIRE(ordinal == 0) || standin_fails("cuDeviceGet")) return INVALID_DEVICE;
  *device = 0;
  return SUCCESS;
}

int cuDeviceGetName(char *name, int length, int device) {
  if (!REQUIRE(device == 0 && length > 0) || standin_fails("cuDeviceGetName")) return INVALID_VALUE;
  snprintf(name, length, "a stand-in");
  return SUCCESS;
}

int cuDevicePrimaryCtxRetain(void **context, int device) {
  if (!REQUIRE(initialised && device == 0)) return INVALID_DEVICE;
  if (standin_fails("cuDevicePrimaryCtxRetain")) return OUT_OF_MEMORY;
  standin_count("contexts", 1);
  *context = &primary_context;
  return SUCCESS;
}

/* A call that gives something back does so even when told to fail: it reports an earlier launch's
 * error, as NVIDIA says that any call may. */
int cuDevicePrimaryCtxRelease_v2(int device) {
  if (!REQUIRE(device == 0 && *counter("contexts") > 0)) return INVALID_CONTEXT;
  standin_count("contexts", -1);
  return standin_fails("cuDevicePrimaryCtxRelease") ? LAUNCH_FAILED : SUCCESS;
}

int cuCtxPushCurrent_v2(void *context) {
  if (!REQUIRE(context == &primary_context && *counter("contexts") > 0)) return INVALID_CONTEXT;
  if (standin_fails("cuCtxPushCurrent")) return INVALID_CONTEXT;
  pushed++;
  standin_count("pushes", 1);
  return SUCCESS;
}

int cuCtxPopCurrent_v2(void **context) {
  if (!REQUIRE(pushed > 0)) return INVALID_CONTEXT;
  pushed--;
  standin_count("pushes", -1);
  if (context) *context = &primary_context;
  return standin_fails("cuCtxPopCurrent") ? LAUNCH_FAILED : SUCCESS;
}

int cuMemAlloc_v2(uint64_t *pointer, size_t bytes) {
  if (!standin_has_context(__func__)) return INVALID_CONTEXT;
  if (!REQUIRE(bytes > 0)) return INVALID_VALUE;
  uint64_t slot = 0;
  while (slot < SLOTS && allocations[slot].memory) slot++;
  if (standin_fails("cuMemAlloc") || slot == SLOTS ||
      (memory_limit >= 0 && *counter("bytes") + (long)bytes > memory_limit) ||
      !(allocations[slot].memory = malloc(bytes)))
    return OUT_OF_MEMORY;
  /* Fresh memory is not cleared; these bytes read as NaN. */
  memset(allocations[slot].memory, 0xff, bytes);
  allocations[slot].bytes = bytes;
  standin_count("bytes", bytes);
  *pointer = DEVICE_BASE + (slot << SLOT_BITS);
  return SUCCESS;
}

int cuMemFree_v2(uint64_t pointer) {
  uint64_t slot = (pointer - DEVICE_BASE) >> SLOT_BITS;
  if (!standin_has_context(__func__)) return INVALID_CONTEXT;
  if (!REQUIRE(slot < SLOTS && allocations[slot].memory &&
               pointer == DEVICE_BASE + (slot << SLOT_BITS)))
    return INVALID_VALUE;
  free(allocations[slot].memory);
  allocations[slot].memory = NULL;
  standin_count("bytes", -(long)allocations[slot].bytes);
  return standin_fails("cuMemFree") ? LAUNCH_FAILED : SUCCESS;
}

static void read_name(JNIEnv *env, jstring string, char *name) {
  const char *text = (*env)->GetStringUTFChars(env, string, NULL);
  snprintf(name, NAME, "%s", text);
  (*env)->ReleaseStringUTFChars(env, string, text);
}

jlong Java_io_qpivot_gpu_StandIn_count(JNIEnv *env, jclass type, jstring string) {
  char name[NAME];
  read_name(env, string, name);
  return *counter(name);
}

void Java_io_qpivot_gpu_StandIn_fail(JNIEnv *env, jclass type, jstring call, jlong skip, jlong times) {
  read_name(env, call, failing);
  failing_from = failing[0] ? *counter(failing) + skip + 1 : 0;
  failing_until = failing_from + times - 1;
}

void Java_io_qpivot_gpu_StandIn_limitMemory(JNIEnv *env, jclass type, jlong bytes) {
  memory_limit = bytes;
}

jstring Java_io_qpivot_gpu_StandIn_takeBreach(JNIEnv *env, jclass type) {
  jstring text = (*env)->NewStringUTF(env, breach);
  breach[0] = 0;
  return text;
}
