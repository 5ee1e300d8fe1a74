"""What an RBC exchanges with CBI, TSRS, CTC and CSM. The real messages are not public: these are our own."""
