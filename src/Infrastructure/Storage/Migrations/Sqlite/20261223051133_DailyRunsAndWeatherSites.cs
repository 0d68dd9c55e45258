using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace SpreadDesk.Infrastructure.Storage.Migrations.Sqlite
{
    /// <inheritdoc />
    public partial class DailyRunsAndWeatherSites : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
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
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "daily_runs");

            migrationBuilder.DropTable(
                name: "weather_sites");
        }
    }
}
