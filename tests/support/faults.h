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

/* The next allocation that would fill half of this block gets it. It must not be resized. */
void faults_lend(void *block, int size);
bool faults_has_lent(void);

#endif
