// Lets a binary from a recent GCC load where there is only glibc 2.28 and the libstdc++ of GCC 8.
//
// The recent headers call a few symbols that those libraries lack. Each is defined here by way of
// older ones, and exports.map keeps the definitions to this binary. Linking libstdc++ statically
// would not help, as it needs a recent glibc itself. test/package names any symbol to be added.
#include <condition_variable>
#include <mutex>
#include <new>

#if defined(SDVRP_OLD_RUNTIMES) && defined(__GLIBC__) && _GLIBCXX_RELEASE >= 11

#include <pthread.h>

namespace sdvrp::addon {

// Declared by their linker names, since most are private or reserved.
extern const char singleThreaded __asm__("__libc_single_threaded");
[[noreturn]] void throwBadArrayNewLength() __asm__("_ZSt28__throw_bad_array_new_lengthv");
void wait(std::condition_variable& condition, std::unique_lock<std::mutex>& lock) __asm__(
    "_ZNSt18condition_variable4waitERSt11unique_lockISt5mutexE");
void addReference(void* exceptionPtr) __asm__("_ZNSt15__exception_ptr13exception_ptr9_M_addrefEv");
void release(void* exceptionPtr) __asm__("_ZNSt15__exception_ptr13exception_ptr10_M_releaseEv");

// The copy constructor and destructor of std::exception_ptr, from before they became inline.
extern "C" void sdvrpOldCopy(void* copy, const void* exceptionPtr);
extern "C" void sdvrpOldDestroy(void* exceptionPtr);
__asm__(".symver sdvrpOldCopy, _ZNSt15__exception_ptr13exception_ptrC1ERKS0_@CXXABI_1.3.3");
__asm__(".symver sdvrpOldDestroy, _ZNSt15__exception_ptr13exception_ptrD1Ev@CXXABI_1.3.3");

const char singleThreaded = 0;

void throwBadArrayNewLength() {
  throw std::bad_array_new_length();
}

void wait(std::condition_variable& condition, std::unique_lock<std::mutex>& lock) {
  // NOLINTNEXTLINE(bugprone-spuriously-wake-up-functions): the loop is in the caller.
  pthread_cond_wait(condition.native_handle(), lock.mutex()->native_handle());
}

void addReference(void* exceptionPtr) {
  void* neverDestroyed = nullptr;
  sdvrpOldCopy(&neverDestroyed, exceptionPtr);
}

void release(void* exceptionPtr) {
  sdvrpOldDestroy(exceptionPtr);
}

}  // namespace sdvrp::addon

#endif
