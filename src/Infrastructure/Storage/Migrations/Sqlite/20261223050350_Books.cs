using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace SpreadDesk.Infrastructure.Storage.Migrations.Sqlite
{
    /// <inheritdoc />
    public partial class Books : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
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

            migrationBuilder.CreateIndex(
                name: "ix_fills_bid_id",
                table: "fills",
                column: "bid_id");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "fills");

            migrationBuilder.DropColumn(
                name: "kind",
                table: "schedules");

            migrationBuilder.DropColumn(
                name: "scenarios",
                table: "schedules");
        }
    }
}
