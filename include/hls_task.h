// hls::task: a function that runs again and again, whenever its streams let it.

#ifndef HLSH_HLS_TASK_H
#define HLSH_HLS_TASK_H

#include "hls_stream.h"

#define hls_thread_local thread_local

#ifdef __SYNTHESIS__
/// Says that the next call of `function` starts a task.
extern "C" void __hlsh_task(const void *function) noexcept;
#else
#include "hlsh/task_scheduler.h"
#endif

namespace hls {

class task {
public:
  task() = default;
  task(const task &) = delete;
  task &operator=(const task &) = delete;

  template <class... Parameters, class... Arguments>
  HLSH_INLINE task(void (*function)(Parameters...), Arguments &&...arguments) {
    (*this)(function, static_cast<Arguments &&>(arguments)...);
  }

  /// Starts a task that was declared with no function. Later calls change nothing.
  template <class... Parameters, class... Arguments>
  HLSH_INLINE void operator()(void (*function)(Parameters...), Arguments &&...arguments) {
#ifdef __SYNTHESIS__
    __hlsh_task(reinterpret_cast<const void *>(function));
    function(static_cast<Arguments &&>(arguments)...);
#else
    if (!is_started_) {
      hlsh::task_scheduler::get().add(std::bind(function, hlsh::task_argument<Parameters>(arguments)...));
    }
    is_started_ = true;
#endif
  }

#ifndef __SYNTHESIS__
private:
  bool is_started_ = false;
#endif
};

} // namespace hls

#endif
