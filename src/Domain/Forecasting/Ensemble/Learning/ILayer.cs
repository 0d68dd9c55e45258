namespace SpreadDesk.Domain.Forecasting.Ensemble.Learning;

/// <summary>A linear layer after a network's first. Inputs and outputs have a row for each hour.</summary>
internal interface ILayer
{
    /// <summary>The outputs in a row.</summary>
    int Width { get; }

    Weights Weights { get; }

    void Forward(Span<float> inputs, Span<float> outputs, bool learning);

    /// <summary>Takes a gradient step, and writes the loss's derivative in each input as it was before.</summary>
    void Learn(Span<float> inputs, Span<float> outputSlopes, Span<float> inputSlopes, StepSettings settings);
}
