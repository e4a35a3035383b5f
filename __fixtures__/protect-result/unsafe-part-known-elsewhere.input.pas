{ Freeing the book frees its page, which the index still lists. }
unit Example;

interface

uses
  Classes, Contnrs;

type
  TIndex = class
    FKnown: TList;
    procedure Attach(Page: TObject);
  end;

  TBook = class
    FPages: TObjectList;
    constructor Create;
    destructor Destroy; override;
    procedure Fill(Index: TIndex);
  end;

implementation

procedure TIndex.Attach(Page: TObject);
begin
  FKnown.Add(Page);
end;

constructor TBook.Create;
begin
  FPages := TObjectList.Create;
end;

destructor TBook.Destroy;
begin
  FPages.Free;
  inherited;
end;

procedure TBook.Fill(Index: TIndex);
var
  Page: TStringList;
begin
  Page := TStringList.Create;
  FPages.Add(Page);
  Index.Attach(Page);
  Page.LoadFromFile('page.txt');
end;

function NewBook(Index: TIndex): TBook;
begin
  Result := TBook.Create;
  Result.Fill(Index);
end;

end.
