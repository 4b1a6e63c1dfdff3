// A process starts with a few megabytes of stack, and Go allows far more. So `main`
// runs on a thread with a large one, and running off its end is reported as Go
// reports it. This is compiled as the end of `runtime.c`.

enum { STACK_BYTES = 512 << 20 };

int main(void);

static void overflow(void) {
  flush();
  fputs("fatal error: stack overflow\n", stderr);
  fflush(stderr);
  _Exit(2);
}

#ifdef _WIN32

static HANDLE overflowed;

// This runs on the little that is left of the stack, so another thread does the reporting.
static LONG WINAPI on_fault(EXCEPTION_POINTERS *fault) {
  if (fault->ExceptionRecord->ExceptionCode == EXCEPTION_STACK_OVERFLOW) {
    SetEvent(overflowed);
    Sleep(INFINITE);
  }
  return EXCEPTION_CONTINUE_SEARCH;
}

static DWORD WINAPI run_main(void *unused) {
  (void)unused;
  ULONG handler_bytes = 1 << 16;
  SetThreadStackGuarantee(&handler_bytes);
  AddVectoredExceptionHandler(1, on_fault);
  exit(main());
}

static void run_on_large_stack(void) {
  overflowed = CreateEvent(NULL, TRUE, FALSE, NULL);
  // Without room for the thread, `main` runs as usual, on the stack that there is.
  if (CreateThread(NULL, STACK_BYTES, run_main, NULL, STACK_SIZE_PARAM_IS_A_RESERVATION, NULL)) {
    WaitForSingleObject(overflowed, INFINITE);
    overflow();
  }
}

#else

#include <pthread.h>

// Below the stack lies this much memory that faults.
enum { GUARD_BYTES = 32 << 20 };

static size_t stack_bytes = STACK_BYTES;
static uintptr_t stack_top;

static void on_fault(int number, siginfo_t *info, void *context) {
  (void)context;
  if (stack_top - (uintptr_t)info->si_addr > stack_bytes + GUARD_BYTES) {
    signal(number, SIG_DFL); // Not the stack's fault, so let it strike again.
    return;
  }
  overflow();
}

static void *run_main(void *unused) {
  // The handler needs a stack of its own, as the program's is full by then.
  static char handler_stack[1 << 18];
  stack_t stack = {.ss_sp = handler_stack, .ss_size = sizeof handler_stack};
  struct sigaction action = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK};
  stack_top = (uintptr_t)&unused;
  sigaltstack(&stack, NULL);
  sigaction(SIGSEGV, &action, NULL);
  sigaction(SIGBUS, &action, NULL);
  exit(main());
}

static void run_on_large_stack(void) {
  pthread_t thread;
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setguardsize(&attributes, GUARD_BYTES);
  // Under a memory cap, take what there is.
  for (; stack_bytes >= 16 << 20; stack_bytes /= 2) {
    pthread_attr_setstacksize(&attributes, stack_bytes);
    if (pthread_create(&thread, &attributes, run_main, NULL) == 0) pthread_join(thread, NULL);
  }
  run_main(NULL);
}

#endif
