/* For projects with a search for threads of their own. It links if threads work, and then exits with 2. */
#include <pthread.h>

static void* count(void* counter)
{
  ++*(int*)counter;
  return 0;
}

int main(void)
{
  int runs = 0;
  pthread_t thread;
  while (runs < 2 && pthread_create(&thread, 0, count, &runs) == 0) pthread_join(thread, 0);
  return runs;
}
