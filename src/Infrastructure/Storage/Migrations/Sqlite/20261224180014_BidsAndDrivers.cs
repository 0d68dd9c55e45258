using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace SpreadDesk.Infrastructure.Storage.Migrations.Sqlite
{
    /// <inheritdoc />
    public partial class BidsAndDrivers : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<long>(
                name: "reverses",
                table: "writes",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<DateTime>(
                name: "known_at",
                table: "series_values",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "restates",
                table: "series_values",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "reverses",
                table: "series_values",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "suffix",
                table: "series_values",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "kind",
                table: "schedules",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "scenarios",
                table: "schedules",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "neighbours",
                table: "markets",
                type: "TEXT",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "daily_runs",
                columns: table => new
                {
                    market = table.Column<string>(type: "TEXT", nullable: false),
                    date = table.Column<DateOnly>(type: "TEXT", nullable: false),
                    name = table.Column<string>(type: "TEXT", nullable: false),
                    status = table.Column<string>(type: "TEXT", nullable: false),
                    attempts = table.Column<int>(type: "INTEGER", nullable: false),
                    job_id = table.Column<Guid>(type: "TEXT", nullable: false),
                    attempted_at = table.Column<DateTime>(type: "TEXT", nullable: false),
                    next_attempt_at = table.Column<DateTime>(type: "TEXT", nullable: true),
                    result = table.Column<string>(type: "TEXT", nullable: true),
                    problem_kind = table.Column<string>(type: "TEXT", nullable: true),
                    problem_code = table.Column<string>(type: "TEXT", nullable: true),
                    problem_detail = table.Column<string>(type: "TEXT", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_daily_runs", x => new { x.market, x.date, x.name });
                });

            migrationBuilder.CreateTable(
                name: "fills",
                columns: table => new
                {
                    number = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    bid_id = table.Column<Guid>(type: "TEXT", nullable: false),
                    report = table.Column<string>(type: "TEXT", nullable: false),
                    reported_at = table.Column<DateTime>(type: "TEXT", nullable: false),
                    author = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_fills", x => x.number);
                });

            migrationBuilder.CreateTable(
                name: "repeats",
                columns: table => new
                {
                    id = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    market = table.Column<string>(type: "TEXT", nullable: false),
                    series = table.Column<string>(type: "TEXT", nullable: false),
                    known_at = table.Column<DateTime>(type: "TEXT", nullable: false),
                    version = table.Column<long>(type: "INTEGER", nullable: true),
                    bounds = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_repeats", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "weather_sites",
                columns: table => new
                {
                    market = table.Column<string>(type: "TEXT", nullable: false),
                    sites = table.Column<string>(type: "TEXT", nullable: false),
                    updated_by = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("pk_weather_sites", x => x.market);
                });

            migrationBuilder.CreateIndex(
                name: "ix_daily_runs_status",
                table: "daily_runs",
                column: "status");

            migrationBuilder.CreateIndex(
                name: "ix_fills_bid_id",
                table: "fills",
                column: "bid_id");

            migrationBuilder.CreateIndex(
                name: "ix_repeats_market_known_at",
                table: "repeats",
                columns: new[] { "market", "known_at" });
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "daily_runs");

            migrationBuilder.DropTable(
                name: "fills");

            migrationBuilder.DropTable(
                name: "repeats");

            migrationBuilder.DropTable(
                name: "weather_sites");

            migrationBuilder.DropColumn(
                name: "reverses",
                table: "writes");

            migrationBuilder.DropColumn(
                name: "known_at",
                table: "series_values");

            migrationBuilder.DropColumn(
                name: "restates",
                table: "series_values");

            migrationBuilder.DropColumn(
                name: "reverses",
                table: "series_values");

            migrationBuilder.DropColumn(
                name: "suffix",
                table: "series_values");

            migrationBuilder.DropColumn(
                name: "kind",
                table: "schedules");

            migrationBuilder.DropColumn(
                name: "scenarios",
                table: "schedules");

            migrationBuilder.DropColumn(
                name: "neighbours",
                table: "markets");
        }
    }
}
