"""The plan of cube and conquer, on imagined workers."""

from random import Random

import pytest
from tollens.cluster.orders import Member, Outcome, Search, Split
from tollens.cluster.plan import Plan


def pieces(count):
    return Outcome("split", pieces=tuple(f"{i}/{count}" for i in range(count)))


def all_orders(plan, slots, now=0):
    return list(iter(lambda: plan.next_order(slots, now), None))


def drive(plan, slots, outcome_of, rng):
    """Tasks end in random order, and time passes. Gives all orders."""
    running, orders = [], []
    while not plan.is_over:
        started = all_orders(plan, slots, now=len(orders) * rng.random())
        running += started
        orders += started
        assert 0 < len(running) <= slots
        running.remove(order := rng.choice(running))
        for needless in plan.record(order, outcome_of(order)):
            running.remove(needless)
    return orders


def is_covered(cube, refuted):
    counts = {int(other[len(cube)].split("/")[1]) for other in refuted if other[: len(cube)] == cube != other}
    return cube in refuted or any(all(is_covered((*cube, f"{i}/{n}"), refuted) for i in range(n)) for n in counts)


@pytest.mark.parametrize("seed", range(60))
def test_unsat_needs_the_whole_space_refuted(seed):
    rng = Random(seed)
    slots = rng.choice([1, 2, 3, 4, 16])
    refuted = set()

    def outcome_of(order):
        if isinstance(order, Split):
            return Outcome("crashed") if rng.random() < 0.05 else pieces(rng.randint(0, order.count))
        if order.seconds and (isinstance(order, Member) or rng.random() < 0.15):
            return Outcome("timeout", order.seconds)
        if isinstance(order, Member) or (seed % 2 and rng.random() < 0.1):
            return Outcome(rng.choice(["unknown", "sat", "crashed"]))
        refuted.add(order.cube)
        return Outcome("unsat", 1)

    plan = Plan(slots, patience=1)
    drive(plan, slots, outcome_of, rng)
    assert plan.is_refuted == is_covered((), refuted)
    assert plan.is_refuted or seed % 2


def plan_with_one_cube_left():
    plan = Plan(3, patience=10)
    member, root = all_orders(plan, 3)
    plan.record(member, Outcome("timeout"))
    plan.record(root, pieces(2))
    short, long = all_orders(plan, 3)
    plan.record(short, Outcome("unsat"))
    assert all_orders(plan, 3, now=9) == []
    [split] = all_orders(plan, 3, now=10)
    assert split.cube == long.cube and plan.record(split, pieces(2)) == []
    return plan, long, all_orders(plan, 3, now=10)


def test_a_long_cube_is_split_for_idle_slots_and_may_still_win():
    plan, long, parts = plan_with_one_cube_left()
    assert plan.record(long, Outcome("unsat")) == parts and plan.is_refuted


def test_its_parts_may_win_too():
    plan, long, [first, second] = plan_with_one_cube_left()
    assert plan.record(first, Outcome("unsat")) == [] and not plan.is_refuted
    assert plan.record(second, Outcome("unsat")) == [long] and plan.is_refuted


def test_after_a_timeout_the_parts_get_longer():
    def outcome_of(order):
        if isinstance(order, Split):
            return pieces(order.count)
        return (
            Outcome("unsat")
            if isinstance(order, Search) and len(order.cube) == 2
            else Outcome("timeout", order.seconds)
        )

    orders = drive(Plan(1, patience=1), 1, outcome_of, Random(0))
    assert {(len(order.cube), order.seconds) for order in orders if isinstance(order, Search)} == {(1, 16), (2, 64)}
    assert [order.seconds for order in orders if isinstance(order, Member)] == [1, 4]


def test_it_gives_up_only_once_the_plain_search_has():
    plan = Plan(8, patience=1)
    first, second, root = all_orders(plan, 8)
    plan.record(second, Outcome("unknown"))
    plan.record(root, pieces(0))
    plan.record(*all_orders(plan, 8), Outcome("unknown"))
    assert not plan.is_over
    plan.record(first, Outcome("unknown"))
    assert plan.is_over and not plan.is_refuted


def test_a_member_that_crashes_is_replaced_a_few_times():
    plan = Plan(1, patience=1)
    orders = drive(plan, 1, lambda _: Outcome("crashed"), Random(0))
    assert sum(isinstance(order, Member) for order in orders) == 3 and not plan.is_refuted


def test_the_portfolio_gets_a_quarter_of_the_slots_and_all_if_nothing_splits():
    plan = Plan(8, patience=1)
    *members, root = all_orders(plan, 8)
    assert members == [Member(0), Member(1)]
    plan.record(root, pieces(1))
    assert len(all_orders(plan, 8)) == 6
    plan.record(Member(1), Outcome("unsat"))
    assert plan.is_refuted
