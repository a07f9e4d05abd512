// AutoESL's streams, for C and C++. They are declared outside any function, and each that is not static is
// a port. A stream is one pointer, as an hls::stream is; its name and type tell the compiler the rest.

#ifndef HLSH_AP_STREAM_H
#define HLSH_AP_STREAM_H

#include <stddef.h>

#if defined(__SYNTHESIS__)

#ifdef __cplusplus
extern "C" {
#define HLSH_HOOK(result, call) result call noexcept;
typedef bool hlsh_truth;
#else
#define HLSH_HOOK(result, call) result call;
typedef _Bool hlsh_truth;
#endif
HLSH_HOOK(void, __hlsh_stream_read(const volatile void *stream, void *element))
HLSH_HOOK(void, __hlsh_stream_write(const volatile void *stream, const void *element))
HLSH_HOOK(hlsh_truth, __hlsh_stream_can_read(const volatile void *stream))
HLSH_HOOK(hlsh_truth, __hlsh_stream_can_write(const volatile void *stream))
#undef HLSH_HOOK
#ifdef __cplusplus
}
#endif

#define HLSH_NEW_QUEUE(type, name) 0
#define HLSH_QUEUE_POP(name, element) __hlsh_stream_read(&name, element)
#define HLSH_QUEUE_PUSH(name, element) __hlsh_stream_write(&name, element)
#define AP_STREAM_EMPTY(name) (!__hlsh_stream_can_read(&name))
#define AP_STREAM_FULL(name) (!__hlsh_stream_can_write(&name))

#elif defined(__cplusplus)

#include "hlsh/stream_state.h"

#define HLSH_NEW_QUEUE(type, name) new hlsh::stream_state(sizeof(type), #name)
#define HLSH_QUEUE_POP(name, element) ((hlsh::stream_state *)name.hlsh_queue)->pop(element)
#define HLSH_QUEUE_PUSH(name, element) ((hlsh::stream_state *)name.hlsh_queue)->push(element)
#define AP_STREAM_EMPTY(name) (((hlsh::stream_state *)name.hlsh_queue)->size() == 0)
#define AP_STREAM_FULL(name) false

#else

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/// The layout of hlsh::stream_state, through which co-simulation fills and empties the queue.
struct hlsh_queue {
  size_t element_size;
  const char *name;
  char **blocks;
  size_t block_count, block_capacity, head, size;
};

enum { hlsh_block_length = 64 };

static inline char *hlsh_queue_place(const struct hlsh_queue *queue, size_t position) {
  return queue->blocks[position / hlsh_block_length] + position % hlsh_block_length * queue->element_size;
}

static inline void hlsh_queue_push(struct hlsh_queue *queue, const void *element) {
  const size_t end = queue->head + queue->size++;
  if (end == queue->block_count * hlsh_block_length) {
    if (queue->block_count == queue->block_capacity) {
      queue->block_capacity = 2 * queue->block_capacity + 1;
      queue->blocks = (char **)realloc(queue->blocks, queue->block_capacity * sizeof(char *));
    }
    queue->blocks[queue->block_count++] = (char *)malloc(hlsh_block_length * queue->element_size);
  }
  memcpy(hlsh_queue_place(queue, end), element, queue->element_size);
}

static inline void hlsh_queue_pop(struct hlsh_queue *queue, void *element) {
  if (queue->size == 0) {
    printf("WARNING: The stream '%s' is read while empty, which may result in RTL simulation hanging.\n",
           queue->name);
    return;
  }
  memcpy(element, hlsh_queue_place(queue, queue->head), queue->element_size);
  queue->head = --queue->size == 0 ? 0 : queue->head + 1;
}

#define HLSH_NEW_QUEUE(type, name) &(struct hlsh_queue){sizeof(type), #name, 0, 0, 0, 0, 0}
#define HLSH_QUEUE_POP(name, element) hlsh_queue_pop((struct hlsh_queue *)name.hlsh_queue, element)
#define HLSH_QUEUE_PUSH(name, element) hlsh_queue_push((struct hlsh_queue *)name.hlsh_queue, element)
#define AP_STREAM_EMPTY(name) (((struct hlsh_queue *)name.hlsh_queue)->size == 0)
#define AP_STREAM_FULL(name) 0

#endif

#define HLSH_STREAM(protocol, type, name, depth)                                                             \
  struct hlsh_##protocol##_##name {                                                                          \
    type (*hlsh_queue)[depth];                                                                               \
  } name = {(type(*)[depth])HLSH_NEW_QUEUE(type, name)}

#define AP_STREAM(type, name) HLSH_STREAM(ap_fifo, type, name, 1)
#define AP_STREAM_HS(type, name) HLSH_STREAM(ap_hs, type, name, 1)
#define AP_STREAM_SIZE(type, name, depth) HLSH_STREAM(ap_fifo, type, name, depth)
#define AP_STREAM_HS_SIZE(type, name, depth) HLSH_STREAM(ap_hs, type, name, depth)

/// Lets a test bench reach a stream that the design defines in another file.
#define AP_STREAM_INTERFACE(type, name)                                                                      \
  extern struct hlsh_ap_fifo_##name {                                                                        \
    type (*hlsh_queue)[1];                                                                                   \
  } name

#define AP_STREAM_READ(name, variable)                                                                       \
  do {                                                                                                       \
    __typeof__(**name.hlsh_queue) hlsh_word = {0};                                                           \
    HLSH_QUEUE_POP(name, &hlsh_word);                                                                        \
    (variable) = hlsh_word;                                                                                  \
  } while (0)

#define AP_STREAM_WRITE(name, value)                                                                         \
  do {                                                                                                       \
    const __typeof__(**name.hlsh_queue) hlsh_word = (value);                                                 \
    HLSH_QUEUE_PUSH(name, &hlsh_word);                                                                       \
  } while (0)

#define AP_STREAM_READ_NB(name, variable)                                                                    \
  do {                                                                                                       \
    if (!AP_STREAM_EMPTY(name)) AP_STREAM_READ(name, variable);                                              \
  } while (0)

#define AP_STREAM_WRITE_NB(name, value)                                                                      \
  do {                                                                                                       \
    if (!AP_STREAM_FULL(name)) AP_STREAM_WRITE(name, value);                                                 \
  } while (0)

#endif
