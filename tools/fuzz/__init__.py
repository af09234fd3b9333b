"""A seeded grammar-based fuzzer that compares Tollens with z3 and cvc5."""
