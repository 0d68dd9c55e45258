using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace SpreadDesk.Infrastructure.Storage.Migrations.Sqlite
{
    /// <inheritdoc />
    public partial class NamedSeriesAndReversals : Migration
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
                name: "neighbours",
                table: "markets",
                type: "TEXT",
                nullable: true);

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

            migrationBuilder.CreateIndex(
                name: "ix_repeats_market_known_at",
                table: "repeats",
                columns: new[] { "market", "known_at" });
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "repeats");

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
                name: "neighbours",
                table: "markets");
        }
    }
}
