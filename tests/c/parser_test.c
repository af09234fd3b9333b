#include "harness.h"

#define SMT_LIB TOLLENS_LANGUAGE_SMT_LIB_2_6

typedef struct Text {
  char bytes[1 << 14];
  size_t written;
  size_t read;
} Text;

static bool append(void* data, const char* bytes, size_t size) {
  Text* text = data;
  if (size >= sizeof text->bytes - text->written) return false;
  memcpy(text->bytes + text->written, bytes, size);
  text->written += size;
  return true;
}

static size_t take_one_byte(void* data, char* buffer, size_t capacity) {
  Text* text = data;
  if (capacity == 0 || text->bytes[text->read] == 0) return 0;
  *buffer = text->bytes[text->read++];
  return 1;
}

static TollensParser parser_of(TollensInputLanguage language, const char* input) {
  const TollensParser parser =
      tollens_parser_new(m, tollens_solver_new(m), TOLLENS_NONE(TollensSymbolManager));
  tollens_parser_set_string_input(m, parser, language, input, "input");
  return parser;
}

static void commands_are_read_one_at_a_time(void) {
  Text input = {.bytes = "(declare-sort U 0)(declare-const p Bool)(assert (! p :named q))(check-sat)"};
  const TollensSymbolManager symbols = tollens_symbols_new(m);
  const TollensParser parser = tollens_parser_new(m, solver, symbols);
  tollens_parser_set_stream_input(m, parser, SMT_LIB, (TollensReader){take_one_byte, &input}, "input");
  TollensCommand command = tollens_parser_next_command(m, parser);
  CHECK(input.read == strlen("(declare-sort U 0)"));
  CHECK_TEXT(tollens_command_get_name(m, command), "declare-sort");
  const char* reply = "";
  for (; command.id != 0; command = tollens_parser_next_command(m, parser))
    reply = tollens_command_invoke(m, command, solver, symbols);
  CHECK_TEXT(reply, "sat\n");
  CHECK(tollens_parser_done(m, parser));
  CHECK_SORT(tollens_symbols_get_declared_sorts(m, symbols).items[0], "U");
  CHECK_TERM(tollens_symbols_get_declared_terms(m, symbols).items[0], "p");
  const TollensNamedTerm named = tollens_symbols_get_named_terms(m, symbols).items[0];
  CHECK_TERM(named.term, "p");
  CHECK_TEXT(named.name, "q");
}

static void terms_use_the_names_of_the_program(void) {
  const TollensParser parser = tollens_parser_new(m, solver, TOLLENS_NONE(TollensSymbolManager));
  const TollensSymbolManager symbols = tollens_parser_get_symbol_manager(m, parser);
  tollens_symbols_bind_term(m, symbols, "width", integer("w"));
  tollens_symbols_bind_sort(m, symbols, "Length", int_sort());
  tollens_parser_set_incremental_string_input(m, parser, SMT_LIB, "input");
  tollens_parser_append_incremental_string_input(m, parser, "(exists ((v Length)) (< v width))");
  CHECK_TERM(tollens_parser_next_term(m, parser), "(exists ((v Int)) (< v w))");
  CHECK(tollens_parser_next_term(m, parser).id == 0);
}

static void an_error_has_its_place(void) {
  const TollensParser parser = parser_of(SMT_LIB, "\n(+ 1 x) 2");
  tollens_parser_next_term(m, parser);
  const TollensError error = tollens_get_error(m);
  const bool has_place = strcmp(error.filename, "input") == 0 && error.line == 2 && error.column == 6;
  tollens_clear_error(m);
  CHECK(error.status == TOLLENS_ERROR_PARSE && has_place);
  CHECK_TERM(tollens_parser_next_term(m, parser), "2");
  CHECK_FAILS(tollens_parser_set_file_input(m, parser, SMT_LIB, "no/such/file"), USAGE, "no/such/file");
  CHECK_FAILS(tollens_parser_set_stream_input(m, parser, SMT_LIB, TOLLENS_NONE(TollensReader), ""), USAGE,
              "reader");
}

static void a_parser_keeps_its_solver(void) {
  const TollensParser parser = tollens_parser_new(m, solver, TOLLENS_NONE(TollensSymbolManager));
  tollens_release(m, solver.id);
  tollens_parser_set_string_input(m, parser, SMT_LIB, "(assert false)(assert 1)", "input");
  CHECK(tollens_parser_run(m, parser, (TollensRunSettings){.dialogue = true}).errors == 1);
  solver = tollens_parser_get_solver(m, parser);
  CHECK(answer() == TOLLENS_UNSAT);
}

static void the_evidence_of_a_run_is_checked(void) {
  const char* script = "(declare-const x Int)(assert (< x 0))(check-sat)(assert (> x 0))(check-sat)";
  Text out = {0};
  Text evidence = {0};
  const TollensRunSettings settings = {.out = {append, &out}, .evidence = {append, &evidence}};
  const TollensParser parser = parser_of(SMT_LIB, script);
  tollens_set_option(m, tollens_parser_get_solver(m, parser), "produce-proofs", "true");
  CHECK(tollens_parser_run(m, parser, settings).errors == 0);
  CHECK_TEXT(out.bytes, "sat\nunsat\n");
  const TollensReader reader = {take_one_byte, &evidence};
  CHECK(tollens_parser_check(m, parser_of(SMT_LIB, script), reader, "evidence").status ==
        TOLLENS_CHECK_VALID);
}

static void the_problem_of_a_check_is_split(void) {
  const TollensParser parser =
      parser_of(SMT_LIB, "(declare-const a Int) (check-sat-assuming ((or (< a 0) (> (* a a) 9))))");
  CHECK(tollens_parser_read_up_to_check(m, parser));
  CHECK(!tollens_parser_read_up_to_check(m, parser));
  solver = tollens_parser_get_solver(m, parser);
  CHECK(tollens_split(m, solver, 2, TOLLENS_SPLIT_ACTIVITY).size == 2);
  CHECK_FAILS(tollens_split(m, solver, 0, TOLLENS_SPLIT_LOOKAHEAD), USAGE, "number of cubes");
}

static void the_work_of_a_check_is_traced(void) {
  const TollensParser parser =
      parser_of(SMT_LIB,
                "(set-option :produce-difficulty true) (set-option :produce-learned-literals true)"
                "(declare-const a Int) (assert (> (* a a) 9)) (check-sat)");
  CHECK(tollens_parser_read_up_to_check(m, parser));
  solver = tollens_parser_get_solver(m, parser);
  CHECK_FAILS(tollens_get_difficulty(m, solver), USAGE, "not been checked");
  CHECK(answer() == TOLLENS_SAT && tollens_get_num_assertions(m, solver) == 1);
  const TollensDifficulties difficulty = tollens_get_difficulty(m, solver);
  CHECK(difficulty.size == 1 && difficulty.items[0].work > 0);
  CHECK(tollens_get_learned_literals(m, solver, TOLLENS_LEARNED_PREPROCESS).size == 1);
  CHECK(tollens_get_timeout_core(m, solver).result.answer == TOLLENS_SAT);
  const TollensTerm absurd = tollens_mk_boolean(m, false);
  const TollensTimeoutCore core =
      tollens_get_timeout_core_assuming(m, solver, (TollensTerms){.size = 1, .items = &absurd});
  CHECK(core.result.answer == TOLLENS_UNSAT && core.formulas.size == 1);
}

static void other_languages_are_converted(void) {
  CHECK(tollens_language_named(m, "tptp") == TOLLENS_LANGUAGE_TPTP);
  const TollensParser parser = parser_of(tollens_language_of_file(m, "a.cnf"), "p cnf 1 1\n1 0\n");
  FILE* file = tmpfile();
  CHECK(tollens_parser_convert(m, parser, tollens_file_writer(m, file), TOLLENS_NONE(TollensWriter)).errors ==
        0);
  char script[256] = "";
  CHECK(fseek(file, 0, SEEK_SET) == 0 && fread(script, 1, sizeof script - 1, file) > 0 &&
        strstr(script, "(check-sat)"));
  fclose(file);
}

static bool reset_the_solver(void* data, const char* bytes, size_t size) {
  (void)data, (void)bytes, (void)size;
  return tollens_reset(m, solver) == TOLLENS_OK;
}

static void a_writer_that_fails_fails_the_run(void) {
  Text full = {.written = sizeof full.bytes};
  TollensParser parser = parser_of(SMT_LIB, "(check-sat)");
  CHECK_FAILS(tollens_parser_run(m, parser, (TollensRunSettings){.out = {append, &full}}), CALLBACK,
              "a writer failed");
  parser = parser_of(SMT_LIB, "(check-sat)");
  solver = tollens_parser_get_solver(m, parser);
  CHECK_FAILS(tollens_parser_run(m, parser, (TollensRunSettings){.out = {reset_the_solver}}), USAGE,
              "cannot use the solver");
}

int main(void) {
  run(commands_are_read_one_at_a_time);
  run(terms_use_the_names_of_the_program);
  run(an_error_has_its_place);
  run(a_parser_keeps_its_solver);
  run(the_evidence_of_a_run_is_checked);
  run(the_problem_of_a_check_is_split);
  run(the_work_of_a_check_is_traced);
  run(other_languages_are_converted);
  run(a_writer_that_fails_fails_the_run);
}
