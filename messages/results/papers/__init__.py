"""The Word files: the 実施要領, the 訓練シナリオ and the 結果報告書."""
