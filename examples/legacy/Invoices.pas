unit Invoices;

interface

uses
  SysUtils, Classes;

type
  TInvoiceBook = class
  private
    FFolder: string;
    FIndex: TStringList;
  public
    constructor Create(const Folder: string);
    destructor Destroy; override;
    function Total(const Number: string): Currency;
    function Load(const Number: string): TStringList;
    procedure Archive(const Number, Target: string);
    procedure ListInto(Items: TStrings);
  end;

implementation

constructor TInvoiceBook.Create(const Folder: string);
begin
  inherited Create;
  FFolder := IncludeTrailingPathDelimiter(Folder);
  FIndex := TStringList.Create;
  FIndex.LoadFromFile(FFolder + 'index.txt');
end;

destructor TInvoiceBook.Destroy;
begin
  if Assigned(FIndex) then
    FIndex.Free;
  inherited;
end;

function TInvoiceBook.Total(const Number: string): Currency;
var
  Lines: TStringList;
  I: Integer;
begin
  Result := 0;
  Lines := TStringList.Create;
  Lines.LoadFromFile(FFolder + Number + '.inv');
  if Lines.Values['Cancelled'] = 'yes' then
    Exit;
  for I := 1 to Lines.Count - 1 do // the first line is the status
    Result := Result + StrToCurr(Lines.ValueFromIndex[I]);
  Lines.Free;
end;

function TInvoiceBook.Load(const Number: string): TStringList;
begin
  Result := TStringList.Create;
  Result.LoadFromFile(FFolder + Number + '.inv');
end;

procedure TInvoiceBook.Archive(const Number, Target: string);
var
  Source, Dest: TFileStream;
begin
  Source := TFileStream.Create(FFolder + Number + '.inv', fmOpenRead);
  Dest := TFileStream.Create(Target, fmCreate);
  try
    Dest.CopyFrom(Source, 0);
  finally
    Dest.Free;
    Source.Free;
  end;
end;

procedure TInvoiceBook.ListInto(Items: TStrings);
var
  I: Integer;
begin
  Items.BeginUpdate;
  Items.Clear;
  for I := 0 to FIndex.Count - 1 do
    Items.Add(Format('%s  %m', [FIndex[I], Total(FIndex[I])]));
  Items.EndUpdate;
end;

end.
