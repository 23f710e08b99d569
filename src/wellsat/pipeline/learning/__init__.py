"""What the stages that learn from core and tests share: who teaches which model, and with which samples."""
