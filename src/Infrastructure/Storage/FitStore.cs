using Microsoft.EntityFrameworkCore;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Infrastructure.Storage;

internal sealed class FitStore(Database database) : IFitStore
{
    public byte[]? Find(Fingerprint key)
    {
        using var db = database.Open();
        var text = key.ToString();
        return db.Fits.Where(fit => fit.Key == text).Select(fit => fit.Content).FirstOrDefault();
    }

    /// <summary>Two instances may finish the same fit; they are equal, so the first stays.</summary>
    public void Save(Fingerprint key, string kind, byte[] fit)
    {
        using var db = database.Open();
        db.Database.ExecuteSql(
            $"""
            INSERT INTO fits (key, kind, created_at, content)
            VALUES ({key.ToString()}, {kind}, {database.Now.ToDateTimeUtc()}, {fit}) ON CONFLICT DO NOTHING
            """
        );
    }
}
