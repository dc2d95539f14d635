"""The calendar. It shows entries, and knows nothing of what lies behind them."""
