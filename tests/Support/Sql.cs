using System.Data.Common;

namespace SpreadDesk.Support;

internal static class Sql
{
    /// <returns>The first value of the answer, if any.</returns>
    public static object? Run(this DbConnection connection, string statement)
    {
        using var command = connection.CreateCommand();
        command.CommandText = statement;
        return command.ExecuteScalar();
    }
}
