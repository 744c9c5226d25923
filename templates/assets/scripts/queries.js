// For the results of queries.
