# A script is stepped over, into and out of, and a run that is under way can be paused.
python3 session.py
