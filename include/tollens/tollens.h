// The C interface of Tollens, for C99 and C++. docs/c.md is the guide.
//
// A function is named after its C++ twin, whose comment holds for it too: `Term::getKind` is
// `tollens_term_get_kind`, and the methods of TermManager and Solver have no middle part.
#pragma once

#include "tollens/c/datatype.h"
#include "tollens/c/diagnosis.h"
#include "tollens/c/manager.h"
#include "tollens/c/parser.h"
#include "tollens/c/proof.h"
#include "tollens/c/services.h"
#include "tollens/c/solver.h"
#include "tollens/c/sort.h"
#include "tollens/c/term.h"
#include "tollens/c/theory.h"
#include "tollens/c/types.h"
