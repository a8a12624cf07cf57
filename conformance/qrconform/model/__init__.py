"""The values that pass between the stages of the harness: requests, rules, findings, results."""
