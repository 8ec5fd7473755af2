/*
** An allocator for SQLite that fails on request. It is for one thread.
*/
#ifndef TESTS_FAULTS_H
#define TESTS_FAULTS_H

#include <stdbool.h>

/* Call before any other use of SQLite. */
void faults_install(void);

/* Lets this many allocations succeed, then fails one; or, if `lasting`, all. */
void faults_arm(int successes, bool lasting);

/* Stops failing, and says whether an allocation did fail. */
bool faults_disarm(void);

#endif
