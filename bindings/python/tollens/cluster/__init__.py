"""Solving on a Dask cluster: one problem by cube and conquer, or many files in a batch."""
