// Reading scripts in any language, and single commands or terms in SMT-LIB. `tollens.h` includes this.
#pragma once

#include <stdio.h>  // NOLINT(modernize-deprecated-headers)

#include "tollens/c/manager.h"
#include "tollens/c/proof.h"

// NOLINTBEGIN(modernize-*, readability-identifier-naming)
TOLLENS_BEGIN_DECLARATIONS

/// A source of bytes. `read` gives from one to `capacity` of them, or none at the end.
typedef struct TollensReader {
  size_t (*read)(void* data, char* buffer, size_t capacity);
  void* data;
} TollensReader;

/// A sink of bytes. `write` returns whether it took them all. If it is null they are dropped.
typedef struct TollensWriter {
  bool (*write)(void* data, const char* bytes, size_t size);
  void* data;
} TollensWriter;

/// Flushes the file after each reply.
TollensWriter tollens_file_writer(TollensManager* m, FILE* file);

TollensInputLanguage tollens_language_named(TollensManager* m, const char* name);
TollensInputLanguage tollens_language_of_file(TollensManager* m, const char* filename);

// The names that a script has declared.

typedef struct TollensNamedTerm {
  TollensTerm term;
  const char* name;
} TollensNamedTerm;
TOLLENS_DECLARE_LIST(TollensNamedTerms, TollensNamedTerm);

TollensSymbolManager tollens_symbols_new(TollensManager* m);
TollensSorts tollens_symbols_get_declared_sorts(TollensManager* m, TollensSymbolManager symbols);
TollensTerms tollens_symbols_get_declared_terms(TollensManager* m, TollensSymbolManager symbols);
TollensTerms tollens_symbols_get_functions_to_synthesize(TollensManager* m, TollensSymbolManager symbols);
TollensNamedTerms tollens_symbols_get_named_terms(TollensManager* m, TollensSymbolManager symbols);
/// These two let the input use a term or a sort of the program by that name.
TollensStatus tollens_symbols_bind_term(TollensManager* m, TollensSymbolManager symbols, const char* name,
                                        TollensTerm term);
TollensStatus tollens_symbols_bind_sort(TollensManager* m, TollensSymbolManager symbols, const char* name,
                                        TollensSort sort);

// Parsers and their input.

/// If `symbols` is null, it has a symbol manager of its own.
TollensParser tollens_parser_new(TollensManager* m, TollensSolver solver, TollensSymbolManager symbols);
TollensSolver tollens_parser_get_solver(TollensManager* m, TollensParser parser);
TollensSymbolManager tollens_parser_get_symbol_manager(TollensManager* m, TollensParser parser);
TollensStatus tollens_parser_set_file_input(TollensManager* m, TollensParser parser,
                                            TollensInputLanguage language, const char* filename);
TollensStatus tollens_parser_set_stream_input(TollensManager* m, TollensParser parser,
                                              TollensInputLanguage language, TollensReader input,
                                              const char* name);
TollensStatus tollens_parser_set_string_input(TollensManager* m, TollensParser parser,
                                              TollensInputLanguage language, const char* input,
                                              const char* name);
TollensStatus tollens_parser_set_incremental_string_input(TollensManager* m, TollensParser parser,
                                                          TollensInputLanguage language, const char* name);
TollensStatus tollens_parser_append_incremental_string_input(TollensManager* m, TollensParser parser,
                                                             const char* input);

// One item at a time.

/// These two are null at the end of the input. After TOLLENS_ERROR_PARSE, reading goes on behind the faulty
/// text.
TollensCommand tollens_parser_next_command(TollensManager* m, TollensParser parser);
TollensTerm tollens_parser_next_term(TollensManager* m, TollensParser parser);
bool tollens_parser_done(TollensManager* m, TollensParser parser);
const char* tollens_command_get_name(TollensManager* m, TollensCommand command);
/// Returns the reply, which may be an `(error ...)`.
const char* tollens_command_invoke(TollensManager* m, TollensCommand command, TollensSolver solver,
                                   TollensSymbolManager symbols);

// All that remains.

typedef struct TollensRunSettings {
  TollensWriter out;  ///< These two are what the script calls stdout and stderr.
  TollensWriter diagnostics;
  TollensWriter
      evidence;      ///< If set, it gets each answer with its proof or model, for `tollens_parser_check`.
  bool dialogue;     ///< Whether someone reads each reply before going on.
  bool show_source;  ///< Whether to follow each error with its source line, as a diagnostic.
} TollensRunSettings;

typedef struct TollensRunSummary {
  uint64_t
      errors;  ///< Those in the script, which get replies and do not fail the call. One if the call failed.
  bool self_check_failed;
  bool interrupted;
} TollensRunSummary;

TollensRunSummary tollens_parser_run(TollensManager* m, TollensParser parser, TollensRunSettings settings);
/// Invokes the commands before the next check, and asserts its assumptions. False if there is none.
bool tollens_parser_read_up_to_check(TollensManager* m, TollensParser parser);
/// Solves nothing, and writes the input as an SMT-LIB 2 script.
TollensRunSummary tollens_parser_convert(TollensManager* m, TollensParser parser, TollensWriter out,
                                         TollensWriter diagnostics);
/// Solves nothing, and verifies each check against the next proof or model in `evidence`.
TollensCheckReport tollens_parser_check(TollensManager* m, TollensParser parser, TollensReader evidence,
                                        const char* name);

TOLLENS_END_DECLARATIONS
// NOLINTEND(modernize-*, readability-identifier-naming)
