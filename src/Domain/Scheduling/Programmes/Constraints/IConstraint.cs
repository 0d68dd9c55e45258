namespace SpreadDesk.Domain.Scheduling.Programmes.Constraints;

/// <summary>A rule that enters a programme only when an answer breaks it. An instance serves one programme.</summary>
internal interface IConstraint
{
    /// <summary>Adds what rules a candidate out.</summary>
    /// <returns>False when the candidate keeps the rule.</returns>
    bool CutOff(Candidate candidate, BatteryProgramme battery);
}
