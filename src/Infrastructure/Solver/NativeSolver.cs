using SpreadDesk.Domain;
using OrTools = Google.OrTools.LinearSolver.Solver;

namespace SpreadDesk.Infrastructure.Solver;

/// <summary>The first call into OR-Tools, which loads its native library.</summary>
internal static class NativeSolver
{
    /// <exception cref="RefusalException">The native library will not load.</exception>
    public static OrTools Create(string name)
    {
        try
        {
            return OrTools.CreateSolver(name);
        }
        catch (Exception exception)
            when (exception.GetBaseException()
                    is DllNotFoundException
                        or BadImageFormatException
                        or EntryPointNotFoundException
            )
        {
            var remedy = OperatingSystem.IsWindows()
                ? "Install the Microsoft Visual C++ Redistributable for Visual Studio 2022 (x64)"
                : "It needs macOS, or Linux with glibc and libstdc++ (not Alpine), and a package made for this "
                    + $"platform ({System.Runtime.InteropServices.RuntimeInformation.RuntimeIdentifier}). Mend that";
            throw new RefusalException(
                RefusalKind.NotReady,
                "solver-unavailable",
                $"The native library of the solver, OR-Tools, will not load. {remedy}, and restart the service. "
                    + $"The system says: {Wording.QuoteUpTo(exception.GetBaseException().Message, longest: 600)}"
            );
        }
    }

    /// <summary>Why the library will not load, if it will not.</summary>
    public static string? Fault()
    {
        try
        {
            Create("GLOP").Dispose();
            return null;
        }
        catch (RefusalException refusal)
        {
            return refusal.Message;
        }
    }
}
