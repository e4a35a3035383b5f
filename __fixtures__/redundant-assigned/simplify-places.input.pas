{ Fields, elements, and properties that only read a field. }
unit Example;

interface

uses
  SysUtils, Classes;

implementation

type
  TShop = class
  private
    FStock: TStringList;
    FTills: array[0..3] of TObject;
    FBranch: TShop;
  public
    destructor Destroy; override;
    procedure Close;
    property Stock: TStringList read FStock write FStock;
  end;

destructor TShop.Destroy;
var
  I: Integer;
begin
  if Assigned(FStock) then
    FreeAndNil(FStock);
  for I := 0 to 3 do
    if FTills[I] <> nil then
      FTills[I].Free;
  inherited;
end;

procedure TShop.Close;
begin
  if Assigned(Self.FStock) then
    FStock.Free;
  if Assigned(FBranch.Stock) then
  begin
    FBranch.Stock.Free;
    FBranch.Stock := nil;
  end;
end;

end.
